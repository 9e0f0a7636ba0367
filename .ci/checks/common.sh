# shellcheck shell=bash
# What the checks share. Each starts at the top of the checkout, with a folder and a home of its own.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

work=$(mktemp -d)
trap 'jobs -p | xargs -r kill; wait; rm -rf "$work"' EXIT
unset "${!DEVSOA_@}"
export DEVSOA_HOME=$work/home XDG_CACHE_HOME=$work/cache PYTHONDONTWRITEBYTECODE=1

# shellcheck disable=SC2034 # For the checks.
gpt_result='100.0 transducer: 10 jobs arrived, 6 solved, mean turnaround 27.5, throughput 0.06'

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# Fails unless a file has a line that matches each pattern.
expect() {
  local file=$1 pattern
  for pattern in "${@:2}"; do
    grep -qE -- "$pattern" "$file" || fail "nothing matches '$pattern' in:"$'\n'"$(cat "$file")"
  done
}

# Runs the README's two commands with a launcher, on the JDK in JAVA_HOME.
main_job() {
  "$1" run "$(dirname "$1")/examples/gpt" --nodes 3 >"$work/logical"
  expect "$work/logical" "^$gpt_result$"
  "$1" run "$(dirname "$1")/examples/gpt" --nodes 3 --real-time --time-scale 0.05 >"$work/real-time"
  # On a busy machine a message may be late, which changes the figures but loses no job.
  expect "$work/real-time" 'transducer: .* jobs arrived' 'job10 done'
}

# Runs a command on a network of its own, where no port is taken and nothing leads out.
isolated() {
  # shellcheck disable=SC2016 # The inner shell expands it.
  unshare --net sh -c 'ip link set lo up && exec "$@"' sh "$@"
}
