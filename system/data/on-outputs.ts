/** Whether a block belongs on a bar that goes by these lower-case names. */
export function isOnOutputs({ outputs }: { outputs?: readonly string[] }, names: readonly string[]): boolean {
  return !outputs?.length || outputs.some((output) => names.includes(output.toLowerCase()));
}
