import { randomUUID } from 'node:crypto';
import type { Column, Course, Grade, Link, NewLink, Person, Site, Tool } from './model.ts';
import { nextNumber, now, opaqueId } from './site.ts';
import { chooseTool } from './tools.ts';

export interface NewCourse {
  title?: string;
  /** The deployment for this course's links. The latest one when left out. */
  tool?: Tool;
}

export function gradeIn(column: Column, person: Person): Grade {
  return (
    column.grades.get(person.sub) ?? {
      score: null,
      maximum: column.maximum,
      comments: [],
      attempts: 0,
      overridden: false,
      changedAt: 0,
    }
  );
}

function enrol(site: Site, course: Course, given: Partial<Person>) {
  const { id = nextNumber(site, 'person'), role = 'student' } = given;
  const person: Person = {
    id,
    sub: site.kind === 'moodle' ? String(id) : randomUUID(),
    name: `Sample ${role} ${id}`,
    email: role === 'test student' ? undefined : `sample${id}@example.org`,
    role,
    section: 'Sample section',
    teachesElsewhere: false,
    ...given,
  };
  course.drop(person);
  course.people.push(person);
  return person;
}

function addLink(site: Site, course: Course, { graded, ...settings }: NewLink) {
  const link: Link = {
    custom: {},
    published: true,
    ...settings,
    id: site.kind === 'moodle' ? String(nextNumber(site, 'link')) : randomUUID(),
    tool: chooseTool(site, settings.tool ?? course.tool),
    course,
    column: undefined,
    publish() {
      link.published = true;
    },
    unpublish() {
      link.published = false;
    },
    remove() {
      course.links = course.links.filter((other) => other !== link);
      course.columns = course.columns.filter((column) => column.link !== link);
    },
  };
  course.links.push(link);
  if (graded) {
    const { maximum = 100, textOnly, resourceId, tag } = graded === true ? {} : graded;
    link.column = course.addColumn({ label: link.title, maximum, textOnly, resourceId, tag, link });
  }
  return link;
}

function copyCourse(site: Site, course: Course, title: string) {
  const copy = addCourse(site, { title, tool: course.tool });
  copy.history = [course.contextId, ...course.history];
  const links = new Map(
    course.links.map((link) => [link, copy.addLink({ ...link, custom: { ...link.custom } })]),
  );
  for (const column of course.columns) {
    const link = column.link && links.get(column.link);
    const copied = copy.addColumn({ ...column, link });
    if (link && column.link?.column === column) {
      link.column = copied;
    }
  }
  return copy;
}

export function addCourse(site: Site, { title = 'Sample course', tool }: NewCourse = {}): Course {
  const id = nextNumber(site, 'course');
  const course: Course = {
    id,
    contextId: site.kind === 'moodle' ? String(id) : opaqueId(),
    title,
    history: [],
    tool,
    concluded: false,
    people: [],
    links: [],
    columns: [],
    enrol: (person = {}) => enrol(site, course, person),
    drop(person) {
      course.people = course.people.filter(({ sub }) => sub !== person.sub);
    },
    addLink: (link) => addLink(site, course, link),
    addColumn(settings) {
      const column: Column = {
        ...settings,
        id: nextNumber(site, 'column'),
        tool: chooseTool(site, settings.tool ?? settings.link?.tool ?? course.tool),
        grades: new Map(),
      };
      course.columns.push(column);
      return column;
    },
    removeColumn(column) {
      course.columns = course.columns.filter((other) => other !== column);
      if (column.link?.column === column) {
        column.link.column = undefined;
      }
    },
    copy: (options) => copyCourse(site, course, options?.title ?? `${course.title} (copy)`),
    conclude() {
      course.concluded = true;
    },
    gradeOf: (person, column) => column?.grades.get(person.sub),
    override(person, column, score) {
      const grade = gradeIn(column, person);
      const changedAt = site.kind === 'moodle' ? now(site) : grade.changedAt;
      column.grades.set(person.sub, { ...grade, score, overridden: true, changedAt });
    },
    dropOverride(person, column) {
      const grade = gradeIn(column, person);
      column.grades.set(person.sub, { ...grade, score: grade.raw ?? null, overridden: false });
    },
    reinstall() {
      course.tool = chooseTool(site, course.tool).deploy();
      course.links.forEach((link) => Object.assign(link, { tool: course.tool }));
    },
  };
  site.courses.push(course);
  return course;
}
