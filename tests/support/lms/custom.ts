import type { Custom, Launch, Site } from './model.ts';

/** A variable that is missing or undefined here reaches the tool as its literal text. */
type Variables = Record<string, string | null | undefined>;

function commonVariables({ course, link }: Launch): Variables {
  return {
    '$Context.id': course.contextId,
    '$Context.title': course.title,
    '$Context.id.history': course.history.join(','),
    '$ResourceLink.id': link?.id,
    '$ResourceLink.title': link?.title,
  };
}

function canvasVariables(site: Site, { course, link, person, picker }: Launch): Variables {
  const assignment = link?.column ? link : undefined;
  const instant = (date: string | undefined) => date && new Date(date).toISOString();
  const due = instant(assignment?.dueAt);
  return {
    '$ResourceLink.id': (link ?? picker?.editing)?.id,
    '$ResourceLink.title': (link ?? picker?.editing)?.title,
    '$ResourceLink.available.startDateTime': instant(assignment?.opensAt),
    '$ResourceLink.available.endDateTime': instant(assignment?.closesAt),
    '$ResourceLink.submission.endDateTime': due,
    // Documented to stay literal without a due date, but hosted Canvas has sent null.
    '$Canvas.assignment.dueAt.iso8601': assignment && (due?.replace(/\.\d+/, '') ?? null),
    '$Canvas.assignment.pointsPossible': assignment?.column?.maximum.toString(),
    '$Canvas.membership.roles': [
      ...(person.role === 'none' ? [] : [person.role]),
      ...(person.administers === 'site' ? ['Account Admin'] : []),
    ].join(','),
    '$Canvas.course.id': String(course.id),
    '$Canvas.user.id': String(person.id),
    '$Canvas.api.domain': new URL(site.url).host,
    '$Canvas.api.baseUrl': site.url,
    '$com.instructure.User.sectionNames': JSON.stringify([person.section]),
  };
}

function plainKeys(custom: Custom): Custom {
  return Object.fromEntries(
    Object.entries(custom).map(([key, value]) => [key.toLowerCase().replaceAll(/\W/g, '_'), value]),
  );
}

export function customClaim(site: Site, launch: Launch) {
  const { tool, link, picker, person } = launch;
  const ofTool = { ...tool.settings.custom, ...picker?.placement.custom };
  // When a key is set twice, Moodle takes the tool's value and Canvas the link's.
  const ofMoodle = { ...link?.custom, ...ofTool };
  const custom =
    site.kind === 'moodle'
      ? { ...ofMoodle, ...plainKeys(ofMoodle) }
      : { ...plainKeys(ofTool), ...link?.custom };
  const variables: Variables = {
    ...commonVariables(launch),
    '$User.id': String(person.id),
    ...(site.kind === 'canvas' ? canvasVariables(site, launch) : {}),
  };
  return Object.fromEntries(
    Object.entries(custom).map(([key, value]) => {
      const substitute = value.startsWith('$') ? variables[value] : undefined;
      return [key, substitute === undefined ? value : substitute];
    }),
  );
}
