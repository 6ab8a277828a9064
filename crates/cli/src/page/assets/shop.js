// What the browser remembers of a shop from one job to the next: its machine, settings and stock.

const KEY = "cutmap-shop";

/** A saved job brings settings of its own, which must not push the shop's out of the memory. */
let isRemembering = false;

/** Says whether the job's settings are now the user's own choice. @param {boolean} isChosen */
export function followSettings(isChosen) {
  isRemembering = isChosen;
}

/** @param {Shop} shop */
export function rememberShop({ flags, stock }) {
  if (!isRemembering) return;
  try {
    localStorage.setItem(KEY, JSON.stringify({ flags, form: { stock } }));
  } catch {
    // A browser that keeps nothing only starts from the defaults next time.
  }
}

/** @returns {Shop | null} */
export function rememberedShop() {
  try {
    const { flags, form } = JSON.parse(localStorage.getItem(KEY) ?? "{}");
    return Array.isArray(flags) && Array.isArray(form?.stock) ? { flags, stock: form.stock } : null;
  } catch {
    return null;
  }
}
