// The whole frames, and then the ECS tables. Arguments choose among the latter alone, and skip the former.
if (process.argv.length === 2) await import('./frame/run.mjs');
await import('./ecs/run.mjs');
