/** Functions that a test has the browser run. */

/** Runs in the page: a file of its database, or of `[database, name]`, as numbers. */
export const stored = (file) =>
  new Promise((resolve) => {
    const [database, name] = Array.isArray(file) ? file : ["coindoor", file];
    indexedDB.open(database).onsuccess = ({ target: { result } }) => {
      result.transaction("files").objectStore("files").get(name).onsuccess = ({ target }) =>
        resolve(target.result && [...target.result]);
    };
  });

/** Runs in the page before its own code: a pad that the test can press, and an ear on what the worklet plays. */
export function instrument() {
  const buttons = Array.from({ length: 17 }, () => ({ pressed: false }));
  globalThis.pad = { id: "test pad", index: 0, mapping: "standard", buttons, axes: [0, 0, 0, 0] };
  navigator.getGamepads = () => [globalThis.pad];
  const { connect } = AudioNode.prototype;
  AudioNode.prototype.connect = function (target) {
    connect.call(this, globalThis.ear = new AnalyserNode(this.context));
    return connect.call(this, target);
  };
}

/** Runs in the page: true if the ear hears something now. */
export function isSounding() {
  const samples = new Float32Array(2048);
  globalThis.ear.getFloatTimeDomainData(samples);
  return samples.some((sample) => sample > 0.01);
}
