// The standard's identifiers. They look like addresses, and are never fetched.

export const LTI = 'https://purl.imsglobal.org/spec/lti/claim/';
export const DEEP_LINKING = 'https://purl.imsglobal.org/spec/lti-dl/claim/';
export const GRADES = 'https://purl.imsglobal.org/spec/lti-ags/';
export const ROSTERS = 'https://purl.imsglobal.org/spec/lti-nrps/';
export const GROUPS = 'https://purl.imsglobal.org/spec/lti-gs/';

export const SCOPES = {
  lineItems: `${GRADES}scope/lineitem`,
  readLineItems: `${GRADES}scope/lineitem.readonly`,
  readResults: `${GRADES}scope/result.readonly`,
  scores: `${GRADES}scope/score`,
  roster: `${ROSTERS}scope/contextmembership.readonly`,
};

/** Asked for only where it is offered: Canvas refuses a scope that it does not know. */
export const GROUPS_SCOPE = `${GROUPS}scope/contextgroup.readonly`;

/** Marks the grade columns that are ours. */
export const COLUMN_TAG = 'pointerlab';
