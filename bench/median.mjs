export const median = (values) => values.slice().sort((a, b) => a - b)[values.length >> 1];
