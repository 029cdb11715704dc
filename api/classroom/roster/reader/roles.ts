import { vocabulary } from './cells.ts';
import type { RosterRole } from './roster.ts';

const roleWord = vocabulary<RosterRole | 'observer'>([
  [
    'student',
    `Student, Students, Learner, StudentEnrollment, Teilnehmer/in, Student/in, Étudiant,
    Étudiante, Estudiante, Studente, Estudante`,
  ],
  [
    'assistant',
    `TA, Teaching assistant, Assistant, Non-editing teacher, TaEnrollment,
    Trainer/in ohne Bearbeitungsrecht, Enseignant non éditeur, Profesor sin permiso de edición`,
  ],
  [
    'instructor',
    `Teacher, Instructor, Editing teacher, TeacherEnrollment, Professor, Lecturer, Trainer/in,
    Enseignant, Enseignante, Profesor, Profesora, Docente`,
  ],
  ['observer', 'Observer, ObserverEnrollment'],
]);

/** Undefined for an unknown word, and for a list of roles that do not all mean the same. */
export function roleOf(cell: string): RosterRole | 'observer' | undefined {
  const [role, ...others] = new Set(cell.split(/[,;]/).map(roleWord));
  return others.length === 0 ? role : undefined;
}
