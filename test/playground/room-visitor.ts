// What an organiser and the holders of links do, on a server that has a token.

import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { bearer } from "../worker/room/rooms.js";
import { field, PHONE, press, usePlayground } from "./visitor.js";

export const SMALL_DARK_PHONE = { ...PHONE, viewport: { width: 320, height: 640 }, colorScheme: "dark" };

const opened = (page) => page.locator('main[aria-busy="false"]').waitFor();
export const shows = (page, text) => page.getByText(text).first().waitFor();
export const textOf = (page) => page.locator("main").textContent();
export const tallyOn = (page) => page.locator(".bar").getByRole("status").textContent();

export async function downloaded(page, button) {
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return readFileSync(await file.path(), "utf8");
}

export const rowsOf = (csv) =>
  csv
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(","));

export async function send(page) {
  await press(page, "Send my answer");
  await shows(page, "Your answer is in.");
}

export async function divide(page) {
  await press(page, "Divide");
  await press(page, "Divide now");
  await shows(page, "The room is divided.");
}

/** From the open dialog to the organiser's page, on a server that has a token. */
export async function makeLinks(page) {
  await press(page, "Make the links");
  await field(page, "The server’s token").fill("sesame");
  await press(page, "Make the links");
  await shows(page, "Send each person their link.");
  return rowsOf(await downloaded(page, "Download the links")).map(([, link]) => link);
}

export const sharesOn = (page) =>
  page.locator(".share").evaluateAll((cards) =>
    cards.map((card) => {
      const [verb, sum] = card.querySelector(".payment")?.textContent.replace(/[,£]/g, "").split(" ") ?? ["", 0];
      return {
        agent: card.querySelector("h3").textContent,
        items: [...card.querySelectorAll(".chip > span")].map((chip) => chip.textContent),
        payment: verb === "pays" ? -sum : Number(sum),
      };
    }),
  );

export function useRooms() {
  const visit = usePlayground({ vars: { TOKEN: "sesame" } });

  /** In a browser context of its own. */
  const follow = (link, options = PHONE) => visit({ hash: `room${new URL(link).hash}`, ready: opened, ...options });

  /** A room made through its route, and a way for the test to act with any of its keys. */
  async function roomFor(setup) {
    let url = "";
    await visit({ hash: "room", ready: opened, before: (_, address) => (url = address) });
    const call = async (method, path, key, body?) => {
      const headers = { "content-type": "application/json", connection: "close", ...bearer(key) };
      const response = await fetch(`${url}/v1/rooms${path}`, { method, headers, body: JSON.stringify(body) });
      expect(response.ok, await response.clone().text()).toBe(true);
      return response.json();
    };
    const { id, key, agents } = await call("POST", "", "sesame", setup);
    return {
      organiser: `${url}/room#${id}.${key}`,
      links: agents.map((agent) => `${url}/room#${id}.${agent.key}`),
      put: (agent, values) => call("PUT", `/${id}/values`, agents[agent].key, { values }),
      valuesOf: async (agent) => (await call("GET", `/${id}`, agents[agent].key)).values,
      newLink: async (agent) => `${url}/room#${id}.${(await call("POST", `/${id}/keys`, key, { agent })).key}`,
      divide: (choice) => call("POST", `/${id}/divide`, key, choice),
    };
  }

  return { visit, follow, roomFor };
}
