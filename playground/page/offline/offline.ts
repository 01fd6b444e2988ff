// The page's side of its service worker, which keeps a copy of the site, and can carry signals to the engine.

const MILLISECONDS_TO_TAKE_CONTROL = 20_000;

/**
 * A browser may have no service workers, as in a private window or on a site without HTTPS. Then this gives
 * nothing.
 */
export async function keepForOffline(): Promise<ServiceWorkerRegistration | undefined> {
  try {
    return await navigator.serviceWorker.register("service-worker.js");
  } catch {
    return undefined;
  }
}

/** For a browser that needs one: see playground/session/mailbox.ts. */
export async function mailboxAddress(): Promise<string | undefined> {
  const registration = await keepForOffline();
  if (!registration) return undefined;
  if (!navigator.serviceWorker.controller) {
    registration.active?.postMessage("claim"); // After a forced reload it is active, but has let go of the page.
    await new Promise((resolve) => {
      navigator.serviceWorker.addEventListener("controllerchange", resolve);
      setTimeout(resolve, MILLISECONDS_TO_TAKE_CONTROL);
    });
  }
  return navigator.serviceWorker.controller ? new URL("mailbox", registration.scope).href : undefined;
}
