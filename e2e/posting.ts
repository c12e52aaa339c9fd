// Forms as a browser without JavaScript posts them, for what no click can do.

export function formOn(page) {
  return page
    .locator("main form")
    .first()
    .evaluate((form) => Object.fromEntries(new FormData(form)));
}

export function post(page, multipart, url = page.url()) {
  return page.request.post(url, { multipart, maxRedirects: 0 });
}

/** The page's first form, posted twice at once, as a double click does. */
export async function postTwice(page) {
  const form = await formOn(page);
  return Promise.all([post(page, form), post(page, form)]);
}
