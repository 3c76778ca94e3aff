const LOCAL_STORAGE_KEY = "m5jsx.storage.1";

/** Node 22 has a `localStorage` that warns, and a sandboxed frame one that throws. */
function browserStorage(): Storage | undefined {
  try {
    return typeof window === "undefined" ? undefined : window.localStorage;
  } catch {
    return undefined;
  }
}

function savedFiles(): Map<string, string> {
  try {
    return new Map(JSON.parse(browserStorage()?.getItem(LOCAL_STORAGE_KEY) ?? "[]") as [string, string][]);
  } catch {
    return new Map();
  }
}

/** The device's flash. A browser keeps it in localStorage. */
export const storageModel = {
  /** Byte strings by name. */
  files: /* @__PURE__ */ savedFiles(),
  capacity: 896 * 1024,
};

export function saveStorageModel(): void {
  try {
    browserStorage()?.setItem(LOCAL_STORAGE_KEY, JSON.stringify([...storageModel.files]));
  } catch {
    // Over the browser's quota: the files last until the page closes.
  }
}

export function resetStorageModel(): void {
  storageModel.files.clear();
  storageModel.capacity = 896 * 1024;
  saveStorageModel();
}
