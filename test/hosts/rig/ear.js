/**
 * Runs in the page before any script, and taps whatever is connected to a Web Audio destination. `rigLevel` gives the
 * latest sample of all of it, where 1 is the level of `test/tone.wav`.
 */
module.exports = function listen() {
  const taps = new Map();
  const { connect } = AudioNode.prototype;
  AudioNode.prototype.connect = function (target, ...rest) {
    if (target instanceof AudioDestinationNode) {
      if (!taps.has(this.context)) taps.set(this.context, new AnalyserNode(this.context, { fftSize: 32 }));
      connect.call(this, taps.get(this.context));
    }
    return connect.call(this, target, ...rest);
  };
  window.rigLevel = () => {
    const samples = new Float32Array(32);
    return Array.from(taps)
      .filter(([context]) => context.state === 'running')
      .reduce((sum, [, tap]) => (tap.getFloatTimeDomainData(samples), sum + samples[31] * 4), 0);
  };
};
