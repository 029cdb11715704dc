// Sends calls of the C library to the stand-ins in runtime/library, which know what each
// function reads and writes. A function of the program's own has been renamed, so is never one.

export const STAND_INS = [
  'calloc realloc reallocarray memset memcpy memmove memcmp memchr qsort',
  'strlen strchr strrchr strcmp strncmp strcasecmp strstr strpbrk strtok strspn strcspn',
  'strcpy strncpy strcat strncat strdup strndup atoi atol atof strtol strtoul strtod',
  'read fread fgets getline getdelim scanf fscanf sscanf fopen',
  'puts fputs printf fprintf sprintf snprintf vsprintf vsnprintf strftime getcwd',
  'observe_ints observe_doubles observe_string',
].flatMap((names) => names.split(' '));

const PREFIX = '__pointerlab_library_';
const IMPORTED = new RegExp(
  `(?<=^\\t[a-z].*[\\t ])(?:__isoc(?:99|23)_|__pointerlab_)?(${STAND_INS.join('|')})(?=@(PLT|GOTPCREL))`,
);

export function useStandIns(assembly: string): string {
  return assembly
    .split('\n')
    .map((text) => (text.includes('@') ? text.replace(IMPORTED, `${PREFIX}$1`) : text))
    .join('\n');
}
