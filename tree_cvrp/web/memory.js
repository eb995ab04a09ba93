// Where the visitor was in a component. Streamlit removes it on a change of page, but the window stays.

const page = /** @type {{treeCvrpMemory?: Map<string, {id: string, state: any}>}} */ (globalThis);
page.treeCvrpMemory ??= new Map();
const slots = page.treeCvrpMemory;

/** A slot holds only the latest. @param {string} slot @param {string} id What the state is about. @param {object} state */
export function remember(slot, id, state) {
  slots.set(slot, { id, state });
}

/** @param {string} slot @param {string} id */
export function recall(slot, id) {
  const last = slots.get(slot);
  return last?.id === id ? last.state : undefined;
}
