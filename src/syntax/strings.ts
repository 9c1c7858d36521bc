/** A literal that stays text, whatever is in it: in double quotes for Kotlin, in single ones for Groovy. */
export function stringLiteral(text: string, isKotlin: boolean): string {
  const escaped = text
    .replace(isKotlin ? /["\\$]/g : /['\\]/g, '\\$&')
    .replaceAll('\n', '\\n')
    .replaceAll('\r', '\\r');
  return isKotlin ? `"${escaped}"` : `'${escaped}'`;
}
