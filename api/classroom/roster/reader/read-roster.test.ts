import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { readRoster } from './read-roster.ts';

const read = (...lines: string[]) => readRoster(Buffer.from(lines.join('\r\n')));

function rowsOf(...lines: string[]) {
  const { rows, problems } = read(...lines);
  expect(problems).toEqual([]);
  return rows;
}

function problemsOf(...lines: string[]) {
  return read(...lines).problems.map(({ row, message }) => `${row}: ${message}`);
}

const problem = (pattern: RegExp) => expect.stringMatching(pattern);
const ADA = { name: 'Ada Sample', email: 'ada@example.org' };

describe('exports', () => {
  test('a Canvas gradebook gives its students and skips its three other rows', () => {
    const roster = read(
      'Student,ID,SIS User ID,SIS Login ID,Section,Swap (41),Current Score',
      ',,,,,Manual Posting,',
      '    Points Possible,,,,,10.00,(read only)',
      '"Sample, Ada",101,007,asample,Lab A and Lab B,9.00,90',
      `"Student, Test",102,,${'5e'.repeat(20)},Lab A,,`,
    );
    expect(roster.problems).toEqual([]);
    expect(roster.rows).toEqual([
      {
        row: 4,
        name: 'Ada Sample',
        sortName: 'Sample, Ada',
        canvasId: '101',
        externalId: '007',
        loginId: 'asample',
        section: 'Lab A and Lab B',
      },
    ]);
    expect(roster.skipped.map(({ row }) => row)).toEqual([2, 3, 5]);
    expect(roster.columns[1]).toEqual({ header: 'ID', field: 'canvasId' });
  });

  test('a Canvas gradebook may split the name and lack the SIS columns', () => {
    const rows = rowsOf(
      'LastName,FirstName,ID,Section,Swap (41)',
      ',,,,Manuelles Posten',
      '    Points Possible,,,,10',
      'Sample,Ada,101,A,9',
      'Student,Test,102,A,',
    );
    expect(rows).toMatchObject([{ name: 'Ada Sample', canvasId: '101', externalId: undefined }]);
  });

  test('outside Canvas, ID is the student number and Test Student is a person', () => {
    expect(rowsOf('Student,ID,Section', 'Test Student,007,A')).toMatchObject([
      { name: 'Test Student', externalId: '007', canvasId: undefined },
    ]);
  });

  test.each([
    'First name,Last name,ID number,Email address,Groups,Quiz (Real),Quiz (Real)',
    'Vorname,Nachname,ID-Nummer,E-Mail-Adresse,Gruppen,Test,Test',
    'Prénom,Nom,Numéro d’identification,Adresse de courriel,Groupes,Test,Test',
    'Nombre,Apellido(s),Número de ID,Dirección de correo,Grupos,Tarea,Tarea',
    'first_name,SURNAME,externalId,E-mail *,Group(s),a,a',
    'Vorname,Name,Matrikelnummer,E-Mail,Gruppe,a,b',
  ])('reads the header %s', (header) => {
    expect(rowsOf(header, 'Ada,Sample,007,ada@example.org,"A, B",1,-')).toEqual([
      { ...ADA, row: 2, sortName: 'Sample, Ada', externalId: '007', section: 'A, B' },
    ]);
  });

  test("Pointerlab's own gradebook gives back the values that it guarded", () => {
    const rows = rowsOf(
      'Name,Email,ID,Section,Student,Total',
      `"'=HYPERLINK(""x"",""y"")",'+a@example.org,'-7,'@lab,3,3`,
      "'t Sample,b@example.org,007,,4,4",
    );
    expect(rows).toMatchObject([
      { name: '=HYPERLINK("x","y")', email: '+a@example.org', externalId: '-7', section: '@lab' },
      { name: "'t Sample", externalId: '007' },
    ]);
  });
});

describe('the table', () => {
  test('row numbers count titles and blank rows, and a cell of two lines once', () => {
    const roster = read(
      'sep=;',
      'Section;A, autumn',
      '',
      'EMAIL;Name;Notes;;',
      'ada@example.org;Sample, Ada;"two\nlines";;',
      ';;;;',
      'email;name;notes',
      'bo@example.org;Bo Sample',
    );
    expect(roster.problems).toEqual([]);
    expect(roster.rows).toMatchObject([{ ...ADA, row: 4 }, { row: 7 }]);
    expect(roster.skipped.map(({ row }) => row)).toEqual([1, 6]);
  });

  test('spaces around quoted cells and invisible characters are dropped', () => {
    const rows = rowsOf(
      'Email, Name , ID',
      '\u200bada@example.org\u00a0, "Sample,\u00a0 Zoe\u0308" , 0\u200d07',
    );
    expect(rows).toMatchObject([{ name: 'Zoë Sample', email: ADA.email, externalId: '007' }]);
  });

  test('a list of addresses alone uses them as names', () => {
    expect(read('Email', 'Ada <ada@example.org>')).toMatchObject({
      hasNames: false,
      rows: [{ name: ADA.email, email: ADA.email }],
    });
  });

  test('Section is preferred to Group, and two columns that agree are one', () => {
    const rows = rowsOf(
      'Name,Email,E-mail,Group,Section',
      'Ada Sample,ada@example.org,ADA@example.org,Team 1,A',
      'Bo Sample,,bo@example.org,Team 2,B',
    );
    expect(rows).toMatchObject([{ ...ADA, section: 'A' }, { email: 'bo@example.org' }]);
  });

  test.each([
    ['Lab Section,Notes', 'L,late', 'L', ['Notes'], 0],
    ['Section,Tutorial group', ',T', 'T', ['Section'], 0],
    ['Section,Lab Section', 'S,L', 'S', ['Lab Section'], 1],
    ['Lab section,Lecture section', 'L,S', 'L', ['Lecture section'], 1],
    ['Lab,Lab 1 (41)', '9,10', undefined, ['Lab', 'Lab 1 (41)'], 0],
  ])('under %s, %s is the section %s', (header, cells, section, ignoredColumns, warningCount) => {
    const roster = read(`Name,ID,${header}`, `Ada Sample,7,${cells}`);
    expect(roster).toMatchObject({ problems: [], rows: [{ section }], ignoredColumns });
    expect(roster.warnings).toHaveLength(warningCount);
  });

  test.each([
    [[''], /^null: The file is empty/],
    [['Name,Email'], /^null: .*nobody to enrol/],
    [['Ada Sample,ada@example.org'], /^null: No header was found/],
    [['ID,'.repeat(31), '7'], /^1: More than 30 columns/],
    [['Name,Section', 'Ada Sample,A'], /^1: .*no column that tells people apart/],
    [['First name,Email', 'Ada,ada@example.org'], /^1: .*"Last name"/],
    [['"Name,Email"', '"Ada Sample,ada@example.org"'], /^1: .*Text to Columns/],
    [['Name,ID,Email;;', 'Ada Sample,7,ada@example.org;;'], /^1: .*mixes two kinds/],
    [['Name,ID,Student ID', 'Ada Sample,1,007'], /^2: Column 2 \("ID"\) and column 3 .*"007"/],
    [['Ada Sample,007', 'Name,ID', 'Zoe Sample,008'], /^1: .*looks like a person/],
    [['Name,ID', 'Ada Sample,007', 'ID,Name'], /^3: .*second header/],
    [['Name,ID', '', '"Sample, Ada,007', 'Bo Sample,008'], /^3: .*not closed/],
    [['Name,ID,Notes', 'Ada Sample,007,"late', 'Bo Sample,008,"ok"'], /^2: .*not closed/],
    [['Name,ID', 'Sample, Ada,007'], /^2: .*more cells.*"007"/],
    [['ID,Name,,', '007,Sample, Ada,,'], /^2: .*more cells.*"Ada"/],
    [['Name,Username,Section', 'van Sample,Ada,ada,'], /^2: "van Sample, Ada" looks like one/],
    [['Name,ID,Section', 'Sample,Ada,007'], /^2: "Sample, Ada" looks like one name/],
    [['ID,Name,Section', '007,Sample, Ada'], /^2: "Sample, Ada" looks like one name/],
  ])('refuses %j and names the cause', (lines, cause) => {
    expect(problemsOf(...lines)).toEqual([problem(cause)]);
  });

  test('a workbook is refused with the advice to save it as CSV', () => {
    const { problems } = readRoster(Buffer.from(`PK\x03\x04${'\0'.repeat(61)}`));
    expect(problems).toEqual([{ row: null, message: problem(/not plain text.*"CSV UTF-8"/) }]);
  });

  test.each([
    ['only commas', '', ',', '', /The file is empty/],
    ['only delimiters', '', ',;\t|', '', /The file is empty/],
    ['commas before the header', '', ',', '\nName,ID\nAda Sample,7', /Move its header to the top/],
    ['one endless header', 'Name,ID', ',', '\nAda Sample,7', /No header was found/],
    ['one endless row', 'Name,ID\nAda Sample,7', ',', '', /more than 1,000,000 cells/],
    ['many wide rows', 'Name;ID\n', `Ada Sample;7${';'.repeat(500)}\n`, '', /1,000,000 cells/],
  ])('4 MiB of %s is refused', (_, start, filling, end, message) => {
    const file = start + filling.repeat(2 ** 22 / filling.length) + end;
    expect(problemsOf(file)).toEqual([problem(message)]);
  });

  test('20,000 people are read, and one more is refused', () => {
    const people = Array.from({ length: 20_000 }, (_, id) => `Ada Sample,${id}`).join('\n');
    expect(rowsOf('Name,ID', people, ',\n'.repeat(100_000))).toHaveLength(20_000);
    expect(problemsOf('Name,ID', people, 'Bo Sample,b1')).toEqual([
      problem(/^null: .*more than 20,000 rows/),
    ]);
  });
});

describe('values', () => {
  test.each([
    ['Sample, Ada May', 'Ada May Sample', 'Sample, Ada May'],
    ['Sample, Jr., Martin', 'Martin Sample, Jr.', 'Sample, Jr., Martin'],
    ['Sample, Martin, III', 'Martin Sample, III', 'Sample, Martin, III'],
    ['Martin Sample, Jr.', 'Martin Sample, Jr.', undefined],
    ['Ada Sample, MSc', 'Ada Sample, MSc', undefined],
    ['Ada Sample, B.Sc. (Hons), Ph. D.', 'Ada Sample, B.Sc. (Hons), Ph. D.', undefined],
    ['Ada Sample, M.A.', 'Ada Sample, M.A.', undefined],
    ['Sample, Ada, MEng', 'Ada Sample, MEng', 'Sample, Ada, MEng'],
    ['Sample, Meng', 'Meng Sample', 'Sample, Meng'],
    ['Sample, M.A.', 'M.A. Sample', 'Sample, M.A.'],
    ['van Sample, J.R.', 'J.R. van Sample', 'van Sample, J.R.'],
    ['DE SAMPLE, MA', 'MA DE SAMPLE', 'DE SAMPLE, MA'],
    ['Robert "Bob" Sample', 'Robert "Bob" Sample', undefined],
    ['Sample,', 'Sample', undefined],
    ['نمونه\u200cزاده', 'نمونه\u200cزاده', undefined],
    ['=1+1', '=1+1', undefined],
    ['=HYPERLINK("x","y")', '=HYPERLINK("x","y")', undefined],
    ['@SUM(1,2)', '@SUM(1,2)', undefined],
  ])('the name %s is read as %s', (cell, name, sortName) => {
    expect(rowsOf('Name\tID', `${cell}\t1`)).toMatchObject([{ name, sortName }]);
  });

  test('a whole name beside a first name is not taken for the family name', () => {
    expect(rowsOf('Name,First name,ID', 'Ada Sample,Ada,1')).toMatchObject([
      { name: 'Ada Sample' },
    ]);
  });

  test.each(['007', '="007"', '"=""007"""', "'007"])('the ID %s keeps its zeros', (id) => {
    expect(rowsOf('Name,ID', `Ada Sample,${id}`)).toMatchObject([{ externalId: '007' }]);
  });

  test.each([
    ['Learner', 'student'],
    ['STUDENT', 'student'],
    ['TA', 'assistant'],
    ['Non-editing teacher', 'assistant'],
    ['Teacher', 'instructor'],
    ['', undefined],
  ])('the role "%s" is read as %s', (word, role) => {
    expect(rowsOf('Name,Role,ID', `Ada Sample,${word},1`)).toMatchObject([{ role }]);
  });

  test('observers and repeated rows are skipped', () => {
    const roster = read(
      'Name,Email,Role',
      'Ada Sample,ada@example.org,Student',
      'Bo Sample,bo@example.org,Observer',
      '"Sample, Ada",ADA@example.org,Learner',
    );
    expect(roster).toMatchObject({ rows: [ADA], problems: [] });
    expect(roster.skipped).toEqual([
      { row: 3, message: 'This person is an observer, and observers are not enrolled.' },
      { row: 4, message: 'This row repeats row 2.' },
    ]);
  });

  test('every problem of every row is reported, in row order', () => {
    const problems = problemsOf(
      'Name;Email;ID;Role',
      'Ada Sample;ada@example.org;1;',
      'Bo Sample;ADA@example.org;2;',
      'Cy Sample;cy@example;1,23E+11;Dean',
      ';di@example.org;;',
      'Ed Sample;-;;',
      'Fa\x07y Sample;;6;',
      `${'G'.repeat(201)};;7;`,
      'Ada Sample;ada@example.org;1;TA',
      'One, Two, Three;;8;',
      'ZoÃ« Sample;;#N/A;',
      '?ukasz Sample;;9.0;Student, Teacher',
    );
    expect(problems).toEqual([
      problem(/^3: .*"Ada Sample" in row 2 and to "Bo Sample" in row 3/),
      problem(/^4: The email address "cy@example" is not valid/),
      problem(/^4: The student ID "1,23E\+11" .*format the column as Text/),
      problem(/^4: The role "Dean"/),
      problem(/^5: .*has no name/),
      problem(/^6: "Ed Sample" has no email address, ID or login/),
      problem(/^7: .*U\+0007/),
      problem(/^8: .*201 characters/),
      problem(/^9: Rows 2 and 9 .*differ in the role/),
      problem(/^10: .*several commas/),
      problem(/^11: The name .*encoding/),
      problem(/^11: The student ID "#N\/A"/),
      problem(/^12: The name .*encoding/),
      problem(/^12: The student ID "9.0" was formatted as a number/),
      problem(/^12: The role "Student, Teacher"/),
    ]);
  });

  test.each([
    ['macintosh', 'René Sample'],
    ['windows-1250', 'Małgorzata Sample'],
    ['gbk', '样本'],
    ['windows-1251', 'Анна Образец'],
  ])('a name in %s is refused, not garbled', (encoding, name) => {
    const { problems } = readRoster(iconv.encode(`Name,ID\n${name},1`, encoding));
    expect(problems).toEqual([{ row: 2, message: problem(/damaged by the encoding/) }]);
  });
});
