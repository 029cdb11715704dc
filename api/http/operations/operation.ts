// An operation is declared once. rest/operations.ts makes its route, and graphql/operations.ts its field.
import { z } from 'zod';
import { slugSchema } from '../../../grader/catalog/manifest.ts';
import type { Context } from '../../classroom/core/access.ts';
import { idSchema, waitSchema } from '../../classroom/core/values.ts';
import type { Cost } from './costs.ts';

type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
type Values<Shape> = { [Key in keyof Shape]: z.output<Shape[Key]> };
type Result<Value> = Value extends { nextCursor: unknown } ? Value & { cursors: string[] } : Value;
type Answer<Value> = Promise<Result<Value>> | Result<Value>;

/** Where an operation stands in GraphQL, and what it does differently there. */
interface Field<Given, Output> {
  /** A read has a field only if it is named here. A change is a mutation of its own name. */
  name?: string;
  /** The type that has the field, if not Query. That object supplies the `path` that it can. */
  on?: z.ZodObject;
  /** By default the fields of Query are, so that one thing not found leaves the rest whole. */
  isNullable?: boolean;
  cost?: Cost;
  output?: z.ZodType<Output>;
  /** For a field that may be asked of every item of a list: the same, through a loader. */
  run?(this: void, context: Context, args: Given): Answer<Output>;
  /** Gives a page its `totalCount`. */
  count?(this: void, context: Context, args: Given): Promise<number>;
}

interface Declaration<Given, Output, FieldOutput> {
  /** What it does, and in brackets who may. */
  summary: string;
  details?: string;
  /** Under /v1. Left out, the route is written by hand. */
  route?: `${Method} /${string}`;
  /** For a success, if not 200. It is 204 when there is no `output`. */
  status?: 200 | 201 | 202;
  /** It makes something that lasts, and so takes an idempotency key. A status of 201 says so too. */
  creates?: boolean;
  /** The body may also come as a multipart form. */
  takesForms?: boolean;
  /** Its route, though not its field, lets in a token that can only submit. */
  takesSubmitTokens?: boolean;
  /** What its route answers to `Accept: text/plain`. A refusal is then plain text too. */
  inWords?(this: void, context: Context, output: Output): Promise<string>;
  /** A page is a connection in GraphQL. An array is a page in REST. */
  output?: z.ZodType<Output>;
  /** For work that goes to the queue: REST answers 202 until it is finished, and says where it is. */
  queued?: {
    /** The output's `id` follows it. Without one, the work is read at the address that started it. */
    at?: string;
    isFinished(this: void, output: Output): boolean;
  };
  run(this: void, context: Context, args: Given): Answer<NoInfer<Output>>;
  graphql?: Field<Given, FieldOutput>;
}

/** In GraphQL all of these are arguments, and `run` gets them as one object. */
interface Inputs<Path, Headers, Query, Body, Input> {
  /** One for each of the route's parameters, in the same order. */
  path?: Path;
  /** `idempotencyKey` is the header Idempotency-Key. */
  headers?: Headers;
  query?: Query;
  /** A request body whose fields are arguments of their own. */
  body?: Body;
  /** A request body that stays whole, as the argument `input`. */
  input?: Input;
}

export type Args = Record<string, unknown>;
export type Operation = Declaration<Args, unknown, unknown> &
  Inputs<z.ZodRawShape, z.ZodRawShape, z.ZodObject, z.ZodObject, z.ZodType>;

export function operation<
  Path = object,
  Headers = object,
  Query = object,
  Body = object,
  Input = never,
  Output = void,
  FieldOutput = Output,
>(
  declaration: Inputs<Path, Headers, z.ZodType<Query>, z.ZodType<Body>, z.ZodType<Input>> &
    Declaration<
      NoInfer<
        Values<Path> &
          Values<Headers> &
          Query &
          Body &
          ([Input] extends [never] ? object : { input: Input })
      >,
      Output,
      FieldOutput
    >,
): Operation {
  // oxlint-disable-next-line typescript/no-unsafe-type-assertion -- both doors parse the arguments with these very schemas
  return declaration as unknown as Operation;
}

export function isRead({ route }: Operation): boolean {
  return route?.startsWith('GET ') ?? false;
}

export const ID = { id: idSchema };
export const SLUG = { slug: slugSchema };
export const COURSE = { courseId: idSchema };
export const ASSIGNMENT = { assignmentId: idSchema };
export const USER = { userId: idSchema };
export const MEMBER = { ...COURSE, ...USER };
export const ASSIGNEE = { ...ASSIGNMENT, ...USER };

export function waitQuery(defaultSeconds: number): z.ZodType<{ wait: number }> {
  return z.object({ wait: waitSchema(defaultSeconds) });
}
