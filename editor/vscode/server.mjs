// The server that the extension carries, for a workspace without a `uvar` of its own.
import { serve } from "../../dist/editor/server.js"
import { check } from "../../dist/formats/check.js"

serve(check)
