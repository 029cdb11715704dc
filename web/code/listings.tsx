import { useState, type JSX } from 'react';
import type { FileSet } from '../../common/files.ts';
import { Tabs } from '../ui/tabs.tsx';
import { FileLabel } from './file-label.tsx';
import type { LineMark } from './line-marks.ts';
import { Listing } from './listing.tsx';

/** A tab for each file, if there are several. It opens on the first mark. */
export function Listings({
  label,
  files,
  marks,
}: {
  label: string;
  files: FileSet;
  marks: LineMark[];
}): JSX.Element {
  const [chosen, setChosen] = useState<string>();
  if (Object.keys(files).length === 1) {
    return <Listing label={label} files={files} marks={marks} />;
  }
  const tabs = Object.entries(files).map(([name, text]) => {
    const own = marks.filter(({ file }) => file === name);
    return {
      name,
      label: <FileLabel name={name} marks={own} />,
      content: <Listing label={label} files={{ [name]: text }} marks={own} />,
    };
  });
  return (
    <Tabs
      label="Submitted files"
      tabs={tabs}
      chosen={chosen ?? marks[0]?.file ?? ''}
      onChoose={setChosen}
    />
  );
}
