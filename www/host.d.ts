// The boundary between host.js, storage.js, folders.js and the wasm programs; src/web/browser/host.rs is the other side.

type ProgramName = "page" | "reader" | "planner";

interface Program {
  (options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  start(): void;
  answer(question: unknown, bytes: Uint8Array, post: (reply: unknown) => void): void;
}

/** A question and a reply are the values of src/page/programs/messages.rs, as serde-wasm-bindgen writes them. */
interface ToProgram {
  module?: WebAssembly.Module;
  question?: unknown;
  bytes?: ArrayBuffer;
}

interface FromProgram {
  reply?: unknown;
  failure?: string;
  started?: boolean;
}

interface Host {
  connect(
    name: ProgramName,
    inWorker: boolean,
    onReply: (reply: unknown) => void,
    onFailure: (cause: string, started: boolean) => void,
  ): { send(question: unknown, blob?: Blob): void; close(): void };
  fail(cause: string): void;
  asset(path: string): Promise<Blob>;
}

interface DataStore {
  keep(bytes: Uint8Array, isEdit: boolean): Promise<number | "full">;
  recall(key: number): Promise<Uint8Array | undefined>;
}

type FolderFile = [path: string, size: number];

/** A listing is a file with the folder's name, which holds its `FolderFile`s as JSON. */
interface Folders {
  dropped(transfer: DataTransfer): Promise<File> | undefined;
  chosen(input: HTMLInputElement): File;
}

interface Window {
  folders: Folders;
  host: Host;
  dataStore?: DataStore;
  wasmPrograms?: Partial<Record<ProgramName, () => Program>>;
}
