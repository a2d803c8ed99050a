const net = require('node:net');

/** A TCP proxy on loopback that delays each direction by `delay` ± `jitter` ms, and can cut its connections. */
async function startProxy(port, { delay = 0, jitter = 0, random = () => 0.5 } = {}) {
  const sockets = new Set();
  function forward(from, to) {
    const queue = [];
    let due = 0;
    const later = (action) => {
      due = Math.max(due, Date.now() + delay + (2 * random() - 1) * jitter);
      queue.push(action);
      // Whichever timer fires takes the oldest action, so the order holds.
      setTimeout(() => queue.shift()(), due - Date.now());
    };
    sockets.add(from.setNoDelay());
    from.on('data', (data) => later(() => to.destroyed || to.write(data)));
    from.on('error', () => undefined);
    from.on('close', () => {
      sockets.delete(from);
      later(() => to.end());
    });
  }
  const server = net.createServer((client) => {
    const upstream = net.connect(port, '127.0.0.1');
    forward(client, upstream);
    forward(upstream, client);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const cut = () => sockets.forEach((socket) => socket.destroy());
  return {
    port: server.address().port,
    cut,
    close: () => new Promise((resolve) => (server.close(resolve), cut())),
  };
}

module.exports = { startProxy };
