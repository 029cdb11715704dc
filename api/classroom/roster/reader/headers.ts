import { spelling, vocabulary } from './cells.ts';
import { IDENTIFIERS, type Field } from './roster.ts';

/** A field, or one of three words whose meaning depends on the columns beside it. */
export type Heading = Field | 'bareName' | 'bareId' | 'group';

// English first, then German, French, Spanish, Italian, Portuguese and Dutch.
export const headingOf = vocabulary<Heading>([
  ['bareName', 'Name, Nom, Nombre, Nombres, Nome, Naam'],
  [
    'name',
    `Student, Student name, Student's name, Full name, Student full name, Display name,
    Sortable name, Learner, Participant, Last First, Last name First name, Name (Last First),
    First name / Last name, First name / Surname, Vollständiger Name, Nom complet,
    Nombre completo, Nombre y apellidos, Nome completo, Volledige naam`,
  ],
  [
    'firstName',
    `First name, First names, First, Given name, Given names, Forename, Forenames, FName,
    Student first name, Vorname, Prénom, Nome próprio, Primeiro nome, Voornaam`,
  ],
  [
    'lastName',
    `Last name, Last, Surname, Family name, LName, Student last name, Nachname, Familienname,
    Nom de famille, Apellido, Apellidos, Cognome, Sobrenome, Apelido, Achternaam`,
  ],
  [
    'email',
    `Email, Emails, Email address, Mail, Email ID, Student email, Student email address,
    School email, University email, Campus email, Primary email, E-Mail-Adresse, Courriel,
    Adresse de courriel, Adresse courriel, Adresse e-mail, Adresse mail, Correo,
    Correo electrónico, Dirección de correo, Dirección de correo electrónico, Dirección Email,
    Indirizzo email, Endereço de email, E-mailadres`,
  ],
  ['bareId', 'ID'],
  [
    'externalId',
    `SIS User ID, SIS ID, ID number, ID no, Student ID, Student ID number, Student number,
    Student no, External ID, User ID, SID, Matriculation number, ID-Nummer, Matrikelnummer,
    Numéro d'identification, Numéro d'étudiant, Numéro étudiant, Número de ID,
    Número de identificación, Matrícula, Codice identificativo, Matricola,
    Número de identificação, Studentnummer`,
  ],
  [
    'loginId',
    `SIS Login ID, Login ID, Login, Username, NetID, Anmeldename, Benutzername,
    Nom d'utilisateur, Nombre de usuario, Nome utente, Nome de usuário,
    Identificação de usuário, Gebruikersnaam`,
  ],
  ['section', 'Section, Sections, Section name, Course section, Sección'],
  [
    'group',
    `Group, Groups, Group name, Gruppe, Gruppen, Groupe, Groupes, Grupo, Grupos, Gruppo, Gruppi,
    Groep, Groepen`,
  ],
  ['role', 'Role, Roles, Course role, Rolle, Rollen, Rol, Ruolo, Ruoli, Papel, Papéis'],
]);

const KIND_OF_SECTION =
  /^((lab|laboratory|tutorial|recitation|discussion|seminar|practical|workshop|lecture|class)(section|group)s?|sections?)(name|number|no|code|id)?$/;

/** Such as "Lab Section". A file may have several of these, so they are no heading of their own. */
export function namesKindOfSection(header: string): boolean {
  return KIND_OF_SECTION.test(spelling(header));
}

export function headingsIn(cells: string[]): Heading[] {
  return [...new Set([...new Set(cells)].flatMap((cell) => headingOf(cell) ?? []))];
}

export function identifies(heading: Heading): boolean {
  return heading === 'bareId' || IDENTIFIERS.some((identifier) => identifier === heading);
}
