#!/bin/sh
# A level as text, then the same one watched as a job. Usage: curl.sh URL SEED
set -eu
url=$1
seed=$2

ask() {
    curl --silent --show-error --fail-with-body -H "Authorization: Bearer ${LEVELWRIGHT_KEY:-}" "$@"
}

ask --get "$url/v1/levels" --data-urlencode "seed=$seed" --data format=txt

job=$(ask --request POST --get "$url/v1/jobs" --data-urlencode "seed=$seed" --output /dev/null --write-out '%header{location}')
ask --no-buffer "$url$job/events" | grep '^event: ' | uniq -c
