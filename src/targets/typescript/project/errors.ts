/** A project that cannot be opened, or a place that is not in it. The message says what to do. */
export class ProjectError extends Error {
  override readonly name = "ProjectError"
}
