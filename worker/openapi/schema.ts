// A few words for writing JSON Schema.

export type Schema = Record<string, unknown>;
type Members = Record<string, Schema>;

export const text: Schema = { type: "string" };
export const number: Schema = { type: "number" };
export const count: Schema = { type: "integer", minimum: 0 };
export const boolean: Schema = { type: "boolean" };

export const ref = (name: string): Schema => ({ $ref: `#/components/schemas/${name}` });
export const choice = (...values: string[]): Schema => ({ type: "string", enum: values });
export const listOf = (items: Schema): Schema => ({ type: "array", items });
export const mapOf = (values: Schema): Schema => ({ type: "object", additionalProperties: values });
export const either = (...schemas: Schema[]): Schema => ({ anyOf: schemas });
export const orNull = (schema: Schema): Schema => either(schema, { type: "null" });
export const described = (description: string, schema: Schema): Schema => ({ description, ...schema });

/** An object with no members but these. */
export function object(required: Members, optional: Members = {}): Schema {
  const properties = { ...required, ...optional };
  return { type: "object", properties, required: Object.keys(required), additionalProperties: false };
}
