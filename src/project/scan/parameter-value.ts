/** A number if it is written as one, so that scripts can compute with it. */
export function parameterValue(text: string): number | string {
  return /^[-+]?(?!0\d)(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) && Number.isFinite(Number(text))
    ? Number(text)
    : text;
}
