import { useState, type JSX } from 'react';
import { Tabs } from '../ui/tabs.tsx';
import { FileLabel } from './file-label.tsx';
import { Listing, type ListingProps } from './listing.tsx';

/** A tab for each file, if there are several. It opens on the first comment, or else the first mark. */
export function Listings({
  comments = [],
  ...props
}: ListingProps & { comments?: { file: string }[] }): JSX.Element {
  const { files, marks, inserts, onPick } = props;
  const [chosen, setChosen] = useState(comments[0]?.file);
  if (Object.keys(files).length === 1) {
    return <Listing {...props} />;
  }
  const tabs = Object.entries(files).map(([name, text]) => {
    const isOwn = ({ file }: { file: string }): boolean => file === name;
    const own = marks.filter(isOwn);
    return {
      name,
      label: <FileLabel name={name} marks={own} comments={comments.filter(isOwn).length} />,
      content: (
        <Listing
          label={props.label}
          files={{ [name]: text }}
          marks={own}
          inserts={inserts?.filter(isOwn)}
          onPick={onPick}
        />
      ),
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
