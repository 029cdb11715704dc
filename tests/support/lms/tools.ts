import { randomInt } from 'node:crypto';
import type { Details, Site, Tool, ToolSettings } from './model.ts';
import { nextNumber, opaqueId, urlOf } from './site.ts';
import { allScopes } from './vocabulary.ts';

export type NewTool = Pick<ToolSettings, 'loginUrl' | 'redirectUris' | 'jwksUrl' | 'targetUrl'> &
  Partial<ToolSettings> & { clientId?: string; deepLinkUrl?: string };

function newDeploymentId(site: Site) {
  const number = nextNumber(site, 'deployment');
  return site.kind === 'moodle' ? String(number) : `${number}:${opaqueId()}`;
}

function nextIds(site: Site) {
  // Canvas's client ids look like numbers, but are too large for a JavaScript one.
  site.nextIds ??= {
    clientId: site.kind === 'moodle' ? opaqueId(8) : `1700${randomInt(1e13, 1e14)}`,
    deploymentId: newDeploymentId(site),
  };
  return site.nextIds;
}

export function detailsOf(site: Site, tool: Tool | undefined): Details {
  const { clientId, deploymentId } = tool ?? nextIds(site);
  return {
    issuer: site.issuer,
    clientId,
    deploymentId,
    authorizationUrl: urlOf(site, 'authorization'),
    tokenUrl: urlOf(site, 'token'),
    jwksUrl: urlOf(site, 'jwks'),
  };
}

function deploy(site: Site, details: Details, settings: ToolSettings): Tool {
  const tool: Tool = {
    ...details,
    settings,
    active: true,
    activate() {
      tool.active = true;
    },
    deploy() {
      if (site.kind === 'moodle') {
        throw new Error('Moodle has one deployment for each client id');
      }
      return deploy(site, { ...details, deploymentId: newDeploymentId(site) }, settings);
    },
  };
  site.tools.push(tool);
  return tool;
}

export function addTool(site: Site, { clientId, deepLinkUrl, ...settings }: NewTool) {
  const details = detailsOf(site, undefined);
  site.nextIds = undefined;
  const places =
    site.kind === 'moodle' ? ['ContentArea'] : ['assignment_selection', 'link_selection'];
  return deploy(
    site,
    { ...details, clientId: clientId ?? details.clientId },
    {
      scopes: allScopes,
      custom: {},
      sendsName: true,
      sendsEmail: true,
      pickers: places.map((name) => ({ name, targetUrl: deepLinkUrl })),
      ...settings,
    },
  );
}

export function chooseTool(site: Site, wanted: Tool | undefined) {
  const tool = wanted ?? site.tools.at(-1);
  if (!tool) {
    throw new Error('No tool is registered');
  }
  return tool;
}
