/** Input that we refuse. The message names the field, the value and the way out. */
export class InputError extends Error {
  override readonly name = 'InputError';
}
