import { loneSource, type FileSet } from '../../common/files.ts';

/** The files of a submission or a program, which the API carries as one `source`. */
export function filesOf({ source }: { source: string }): FileSet {
  return loneSource(source);
}
