const net = require('node:net');

const HIGH_WATER = 65_536;

/**
 * A TCP proxy on loopback that delays each direction by `delay` ± `jitter` ms, and carries `rate` bytes a second toward
 * the client. It reads its `line` as it goes, so that can be changed. It can also stall and cut its connections.
 */
async function startProxy(port, { delay = 0, jitter = 0, rate = Infinity, random = () => 0.5 } = {}) {
  const line = { delay, jitter, rate, stalledUntil: 0, onConnection: () => undefined };
  const sockets = new Set();
  function forward(from, to, isDown) {
    const queue = [];
    let [free, due, held] = [0, 0, 0];
    const later = (action, bytes = 0) => {
      free = Math.max(free, Date.now(), line.stalledUntil) + (isDown ? (1000 * bytes) / line.rate : 0);
      due = Math.max(due, free + line.delay + (2 * random() - 1) * line.jitter);
      queue.push(action);
      if ((held += bytes) > HIGH_WATER) from.pause();
      // Whichever timer fires takes the oldest action, so the order holds.
      setTimeout(() => {
        queue.shift()();
        if ((held -= bytes) <= HIGH_WATER) from.resume();
      }, due - Date.now());
    };
    sockets.add(from.setNoDelay());
    from.on('data', (data) => {
      for (let at = 0; at < data.length; at += 1400) {
        const packet = data.subarray(at, at + 1400);
        later(() => to.destroyed || to.write(packet), packet.length);
      }
    });
    from.on('error', () => undefined);
    from.on('close', () => {
      sockets.delete(from);
      later(() => to.end());
    });
  }
  const server = net.createServer((client) => {
    const upstream = net.connect(port, '127.0.0.1');
    forward(client, upstream, false);
    forward(upstream, client, true);
    line.onConnection(client, upstream);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const cut = () => sockets.forEach((socket) => socket.destroy());
  return {
    port: server.address().port,
    line,
    cut,
    stall: (milliseconds) => void (line.stalledUntil = Date.now() + milliseconds),
    close: () => new Promise((resolve) => (server.close(resolve), cut())),
  };
}

module.exports = { startProxy };
