import type { Kind, Person, Role, Tool } from './model.ts';
import { LIS } from './vocabulary.ts';

const LEARNER = `${LIS}membership#Learner`;
const INSTRUCTOR = `${LIS}membership#Instructor`;

const canvasRoles: Record<Role, string[]> = {
  student: [LEARNER],
  teacher: [INSTRUCTOR],
  assistant: [INSTRUCTOR, `${LIS}membership/Instructor#TeachingAssistant`],
  observer: [`${LIS}membership#Mentor`],
  'test student': [LEARNER, 'http://purl.imsglobal.org/vocab/lti/system/person#TestUser'],
  none: [],
};

export function launchRoles(kind: Kind, { role, teachesElsewhere, administers }: Person) {
  const teaches = role === 'teacher' || role === 'assistant';
  const administrator = administers ? [`${LIS}institution/person#Administrator`] : [];
  if (kind === 'moodle') {
    // Moodle calls everyone who cannot manage the activity a learner, gradable or not.
    // Whoever enters a course without being enrolled is a manager, and can.
    return [teaches || role === 'none' ? INSTRUCTOR : LEARNER, ...administrator];
  }
  return [
    ...(teaches || teachesElsewhere ? [`${LIS}institution/person#Instructor`] : []),
    ...(role === 'student' ? [`${LIS}institution/person#Student`] : []),
    ...administrator,
    ...canvasRoles[role],
    `${LIS}system/person#User`,
  ];
}

export function rosterRoles(kind: Kind, { role }: Person) {
  if (kind === 'moodle') {
    return [role === 'teacher' ? 'Instructor' : 'Learner'];
  }
  return canvasRoles[role];
}

export function isGradable(kind: Kind, { role }: Person) {
  return role === 'student' || (kind === 'canvas' && role === 'test student');
}

/** As much as the tool's privacy settings let through. */
export function disclose(kind: Kind, { settings }: Tool, person: Person) {
  const [given, ...family] = person.name.split(' ');
  const names = { name: person.name, given_name: given, family_name: family.join(' ') };
  const canvasNumber = settings.sendsName ? person.studentNumber : undefined;
  return {
    identity: {
      ...(settings.sendsName ? names : {}),
      email: settings.sendsEmail ? person.email : undefined,
    },
    studentNumber: kind === 'moodle' ? (person.studentNumber ?? '') : canvasNumber,
  };
}
