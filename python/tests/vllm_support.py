import torch
from support import MODEL
from vllm import ModelRegistry
from vllm.config import DeviceConfig, ModelConfig, VllmConfig


class Unloaded(torch.nn.Module):
    """Stands for the model in vLLM's registry, which would take half a minute to inspect the real class."""

    def __init__(self, *, vllm_config: VllmConfig, prefix: str = "") -> None: ...
    def embed_input_ids(self, input_ids: torch.Tensor) -> None: ...
    def forward(self, input_ids: torch.Tensor, positions: torch.Tensor) -> None: ...
    def compute_logits(self, hidden_states: torch.Tensor) -> None: ...


def gpt2_config() -> VllmConfig:
    ModelRegistry.register_model("GPT2LMHeadModel", Unloaded)
    return VllmConfig(model_config=ModelConfig(MODEL), device_config=DeviceConfig("cpu"))
