/** Those who are joined by pairs at least this alike are a group. */
const GROUP_LIKENESS = 0.7;

/** Keeps track of who is joined to whom, directly or through others. */
export function newLinks<Member>(): {
  /** Returns false if the two were joined already. */
  join(one: Member, other: Member): boolean;
  groupOf(member: Member): Member[];
} {
  const groups = new Map<Member, Member[]>();
  function groupOf(member: Member): Member[] {
    const group = groups.get(member) ?? [member];
    groups.set(member, group);
    return group;
  }
  return {
    groupOf,
    join(one, other) {
      const [kept, merged] = [groupOf(one), groupOf(other)];
      for (const member of kept === merged ? [] : merged) {
        kept.push(member);
        groups.set(member, kept);
      }
      return kept !== merged;
    },
  };
}

/** Groups of three or more, the largest first. Each has the similarity of its weakest link. */
export function groupsOf<Member>(
  likestFirst: { left: Member; right: Member; similarity: number }[],
): { members: Member[]; similarity: number }[] {
  const links = newLinks<Member>();
  const joining = likestFirst.filter(
    ({ left, right, similarity }) => similarity >= GROUP_LIKENESS && links.join(left, right),
  );
  const weakest = new Map(joining.map(({ left, similarity }) => [links.groupOf(left), similarity]));
  return [...weakest]
    .map(([members, similarity]) => ({ members, similarity }))
    .filter(({ members }) => members.length > 2)
    .toSorted((one, other) => other.members.length - one.members.length);
}
