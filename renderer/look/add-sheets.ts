/** Adds built-in styles to a document that has its look. They go into the layer, so the user's rules still win. */
export function addSheets(document: Document, sheets: readonly string[]): void {
  const sheet = new (document.defaultView ?? window).CSSStyleSheet();
  sheet.replaceSync(`@layer lintel { ${sheets.join('\n')} }`);
  document.adoptedStyleSheets.push(sheet);
}
