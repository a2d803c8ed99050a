/**
 * Writes a graph file. `nodes` maps ids to a type, or to a type and its data. `wires` is like `a.result b.value, a b`,
 * where a pin left out is `exec`. `variables` maps `name:type:scope` to the first value.
 */
function graph(nodes, wires = '', variables = {}) {
  return {
    version: 1,
    type: 'blueprint',
    metadata: { name: 'Test' },
    variables: Object.entries(variables).map(([key, defaultValue]) => {
      const [name, type = 'any', scope = 'instance'] = key.split(':');
      return { name, type, scope, defaultValue };
    }),
    nodes: Object.entries(nodes).map(([id, spec]) => {
      const [type, data = {}] = [spec].flat();
      return { id, type, position: { x: 0, y: 0 }, data };
    }),
    connections: wires
      .split(',')
      .filter((wire) => wire.trim())
      .map((wire, i) => {
        const [[fromNodeId, fromPin = 'exec'], [toNodeId, toPin = 'exec']] = wire
          .trim()
          .split(' ')
          .map((end) => end.split('.'));
        return { id: `wire ${i}`, fromNodeId, fromPin, toNodeId, toPin };
      }),
  };
}

module.exports = { graph };
