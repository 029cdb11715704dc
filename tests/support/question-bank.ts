// Writes Moodle XML for CodeRunner questions.

const WRAPPED = /^(name|questiontext|generalfeedback|testcode|stdin|expected|extra|display)$/;

function fields(values: Record<string, string>): string {
  const lines = Object.entries(values).map(([name, value]) => {
    const content = /[<&]/.test(value) ? `<![CDATA[${value}]]>` : value;
    return `<${name}>${WRAPPED.test(name) ? `\n  <text>${content}</text>\n` : content}</${name}>\n`;
  });
  return lines.join('');
}

export function testCase(values: Record<string, string>, attributes = ''): string {
  return `<testcase ${attributes}>\n${fields(values)}</testcase>\n`;
}

export function supportFile(name: string, content: string): string {
  return `<file name="${name}" encoding="base64">${Buffer.from(content).toString('base64')}</file>`;
}

export function question(
  values: Record<string, string> = {},
  tests = [testCase({ expected: 'hello' })],
): string {
  const all = fields({ name: 'Sample', coderunnertype: 'c_program', ...values });
  return `<question type="coderunner">\n${all}<testcases>${tests.join('')}</testcases></question>\n`;
}

export function bank(...questions: string[]): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n${questions.join('')}</quiz>\n`;
}
