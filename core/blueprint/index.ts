export { BlueprintGlobalsKey, ExecutionContext } from './execution-context';
export {
  BlueprintArray,
  type BlueprintArrayOptions,
  BlueprintComponent,
  type BlueprintComponentOptions,
  BlueprintMethod,
  type BlueprintMethodOptions,
  BlueprintProperty,
  type BlueprintPropertyOptions,
  registerSpawnable,
} from './exposure';
export { type BlueprintError, type BlueprintGraph, type BlueprintProblem, loadBlueprint } from './graph';
export { getElementPorts, NodeRegistry, RegisterNode } from './node-registry';
export { BlueprintRunner, BlueprintSystem } from './runner';
export {
  getSchemaDefaultValue,
  type InferSchema,
  type NumberOptions,
  type PropertySchema,
  Schema,
  type SchemaError,
  type SchemaOptions,
  validateSchema,
} from './schema';
export * from './types';
export { BlueprintVM } from './vm';
