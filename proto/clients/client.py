"""Asks for a level, with the standard library alone. Usage: client.py URL SEED"""

import json
import os
import sys
import time
import urllib.error
import urllib.request


def make_level(url, request, key=None, tries=3):
    """Returns the level document. A busy daemon is asked again, when it says to."""
    headers = {"Authorization": f"Bearer {key}"} if key else {}
    call = urllib.request.Request(f"{url}/v1/levels", json.dumps(request).encode(), headers)
    try:
        with urllib.request.urlopen(call, timeout=35) as reply:
            return json.load(reply)
    except urllib.error.HTTPError as refusal:
        if refusal.code not in (429, 503) or tries == 1:
            raise RuntimeError(json.load(refusal)["detail"]) from None
        time.sleep(int(refusal.headers["Retry-After"]))
        return make_level(url, request, key, tries - 1)


if __name__ == "__main__":
    document = make_level(sys.argv[1], {"seed": sys.argv[2]}, os.environ.get("LEVELWRIGHT_KEY"))
    print("\n".join(document["level"]["rows"]))
