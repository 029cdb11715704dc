// Refuses an operation that is too deep or too costly, before any of it runs.
import {
  getNamedType,
  getNullableType,
  isIntrospectionType,
  isListType,
  isObjectType,
  Kind,
  parse,
  TypeInfo,
  visit,
  visitWithTypeInfo,
  valueFromASTUntyped,
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLSchema,
  type OperationDefinitionNode,
  type SelectionSetNode,
} from 'graphql';
import { DEFAULT_PAGE, LARGEST_PAGE } from '../../classroom/core/paging.ts';
import { Refusal } from '../../classroom/core/refusal.ts';
import type { Cost } from '../operations/costs.ts';
import { forgetText } from './errors.ts';

const MOST_TOKENS = 3000;
/** Validation compares every two fields of one name, so its time grows as the square of this. */
const MOST_REPEATS = 150;
/** It also compares their arguments, as text. This is of all those characters together. */
const MOST_COMPARED = 1_000_000;
/** An alias is repeated in every row of the reply. */
const LONGEST_NAME = 200;
const MOST_DEPTH = 12;
const MOST_COST = 100_000;

const USUAL_LIST = 5;
const INTROSPECTION = { cost: 20_000, depth: 1 };

declare module 'graphql' {
  interface GraphQLFieldExtensions<_TSource, _TContext, _TArgs> {
    cost?: Cost | undefined;
  }
}

interface Size {
  cost: number;
  depth: number;
}

interface Walk {
  fragments: Map<string, FragmentDefinitionNode>;
  /** Each fragment is measured once, or a few that spread each other would take for ever. */
  measured: Map<string, Size>;
  variables: Record<string, unknown>;
}

function rowsOf(
  node: FieldNode,
  field: GraphQLField<unknown, unknown>,
  { variables }: Walk,
): number {
  if (field.args.some(({ name }) => name === 'first')) {
    const given = node.arguments?.find(({ name }) => name.value === 'first');
    const first: unknown = given && valueFromASTUntyped(given.value, variables);
    // One that is out of range is refused by the field, in clearer words.
    return typeof first === 'number' ? Math.min(Math.max(first, 1), LARGEST_PAGE) : DEFAULT_PAGE;
  }
  return field.extensions.cost?.items ?? (isListType(getNullableType(field.type)) ? USUAL_LIST : 1);
}

function sizeOfField(node: FieldNode, parent: GraphQLNamedType | undefined, walk: Walk): Size {
  const field = isObjectType(parent) ? parent.getFields()[node.name.value] : undefined;
  if (!field) {
    return node.selectionSet ? INTROSPECTION : { cost: 1, depth: 1 };
  }
  const inner = node.selectionSet
    ? sizeOf(node.selectionSet, getNamedType(field.type), walk)
    : { cost: 0, depth: 0 };
  return {
    cost: (field.extensions.cost?.own ?? 1) + rowsOf(node, field, walk) * inner.cost,
    depth: inner.depth + 1,
  };
}

function sizeOfFragment(name: string, parent: GraphQLNamedType | undefined, walk: Walk): Size {
  const fragment = walk.fragments.get(name);
  const size =
    walk.measured.get(name) ??
    (fragment ? sizeOf(fragment.selectionSet, parent, walk) : { cost: 0, depth: 0 });
  walk.measured.set(name, size);
  return size;
}

/** The schema has no interface or union, so a fragment's type is always its parent's. */
function sizeOf(
  { selections }: SelectionSetNode,
  parent: GraphQLNamedType | undefined,
  walk: Walk,
): Size {
  const sizes = selections.map((node) => {
    if (node.kind === Kind.FIELD) {
      return sizeOfField(node, parent, walk);
    }
    return node.kind === Kind.INLINE_FRAGMENT
      ? sizeOf(node.selectionSet, parent, walk)
      : sizeOfFragment(node.name.value, parent, walk);
  });
  return {
    cost: sizes.reduce((sum, { cost }) => sum + cost, 0),
    depth: Math.max(...sizes.map(({ depth }) => depth)),
  };
}

function defaultsOf({
  variableDefinitions = [],
}: OperationDefinitionNode): Record<string, unknown> {
  return Object.fromEntries(
    variableDefinitions.map(({ variable, defaultValue }) => [
      variable.name.value,
      defaultValue && valueFromASTUntyped(defaultValue),
    ]),
  );
}

export function parseWithinLimits(text: string): DocumentNode {
  const document = parse(text, { maxTokens: MOST_TOKENS });
  const repeats = new Map<string, { count: number; characters: number }>();
  let compared = 0;
  visit(document, {
    Name({ value }) {
      if (value.length > LONGEST_NAME) {
        throw new Refusal('invalid', `A name is longer than ${LONGEST_NAME} characters.`);
      }
    },
    Field({ alias, name, arguments: args = [] }) {
      const key = (alias ?? name).value;
      const characters = (args.at(-1)?.loc?.end ?? 0) - (args[0]?.loc?.start ?? 0);
      const before = repeats.get(key) ?? { count: 0, characters: 0 };
      repeats.set(key, { count: before.count + 1, characters: before.characters + characters });
      compared += before.characters + before.count * characters;
      if (before.count === MOST_REPEATS) {
        throw new Refusal('invalid', `"${key}" is selected more than ${MOST_REPEATS} times.`);
      }
      if (compared > MOST_COMPARED) {
        throw new Refusal(
          'invalid',
          `"${key}" is selected again with long arguments. Use an alias, or variables.`,
        );
      }
    },
  });
  return forgetText(document);
}

/** Introspection has one price whatever it selects, and aliases could multiply it without end. */
function refuseAliasedIntrospection(schema: GraphQLSchema, document: DocumentNode): void {
  const place = new TypeInfo(schema);
  const visitor = visitWithTypeInfo(place, {
    Field({ alias }) {
      const parent = place.getParentType();
      if (alias && parent && isIntrospectionType(parent)) {
        throw new Refusal('invalid', `A field of ${parent.name} cannot have an alias.`);
      }
    },
  });
  visit(document, visitor);
}

/** The document must be valid. Every operation in it is held to the limits. */
export function requireWithinLimits(
  schema: GraphQLSchema,
  document: DocumentNode,
  variables: object,
): void {
  const { definitions } = document;
  refuseAliasedIntrospection(schema, document);
  const fragments = new Map(
    definitions
      .filter((node) => node.kind === Kind.FRAGMENT_DEFINITION)
      .map((node) => [node.name.value, node]),
  );
  for (const operation of definitions.filter((node) => node.kind === Kind.OPERATION_DEFINITION)) {
    const walk = {
      fragments,
      measured: new Map<string, Size>(),
      variables: { ...defaultsOf(operation), ...variables },
    };
    const { cost, depth } = sizeOf(
      operation.selectionSet,
      schema.getRootType(operation.operation) ?? undefined,
      walk,
    );
    if (depth > MOST_DEPTH) {
      throw new Refusal(
        'invalid',
        `The operation is ${depth} fields deep. The limit is ${MOST_DEPTH}.`,
      );
    }
    if (cost > MOST_COST) {
      throw new Refusal(
        'invalid',
        `The operation costs ${cost}, and the limit is ${MOST_COST}. ` +
          'Give its connections a smaller `first`, or select fewer fields.',
      );
    }
  }
}
