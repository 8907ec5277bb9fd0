/** @param {string} text */
export function capitalised(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/**
 * Returns an uploaded file's own name, given the text by which a study names it. Any other text is returned as it is.
 * @param {string} text
 */
export function uploadName(text) {
  return text.replace(/^upload:\w+\//, "");
}
