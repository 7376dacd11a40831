#!/bin/sh
#SBATCH --job-name=ddmpc
#SBATCH --ntasks=1
#
# Runs one shard of a study per task of a Slurm job array, into OUT/shard-I:
#
#   sbatch --array=0-7 experiments/cluster/array.sbatch STUDY OUT [further run options]
#
# DDMPC   the program; by default ./ddmpc in the submit directory
# SHARDS  the number of shards; by default that in OUT/count.txt, else the array's size
#
# See docs/comparing.md.
set -eu

usage='sbatch --array=0-7 experiments/cluster/array.sbatch STUDY OUT [further run options]'

fail() {
  printf 'error: %s\n' "$1" >&2
  exit 2
}

# Leading zeros are refused because the shell would read them as octal.
require_count() {
  case $2 in
    '' | 0* | *[!0-9]* | ??????????*) fail "$1 must be a whole number from 1 to 999999999, not '$2'." ;;
  esac
}

[ -n "${SLURM_ARRAY_TASK_ID:-}" ] || fail "this is not a task of a job array. Use: $usage"
[ $# -ge 2 ] || fail "STUDY and OUT are required. Use: $usage"
index=$SLURM_ARRAY_TASK_ID
study=$1
out=$2
shift 2

[ -f "$study" ] || fail "the study '$study' is not a file, as seen from $PWD."
case $out in
  '' | -*) fail "OUT must be a folder and come before the options, not '$out'. Use: $usage" ;;
esac
for option; do
  case $option in
    --shard | --shard=*) fail "leave out --shard: it comes from sbatch --array and SHARDS." ;;
    --jobs | --jobs=*) fail "leave out --jobs: it comes from sbatch --cpus-per-task." ;;
    --out | --out=*) fail "leave out --out: each task writes to OUT/shard-I." ;;
  esac
done

# Slurm runs a copy of this script, so its own path says nothing about the checkout.
program=${DDMPC:-${SLURM_SUBMIT_DIR:-.}/ddmpc}
found=$(command -v "$program") && [ -f "$found" ] && [ -x "$found" ] ||
  fail "cannot run '$program'. Submit from the checkout, or set DDMPC to the program's path."

# A resubmitted array is smaller than the first, so the first one's size is kept with the results.
record=$out/count.txt
if [ -n "${SHARDS:-}" ]; then
  shards=$SHARDS
  require_count SHARDS "$shards"
elif [ -f "$record" ]; then
  shards=$(cat -- "$record")
  require_count "the content of $record" "$shards"
else
  shards=${SLURM_ARRAY_TASK_COUNT:-}
  require_count SLURM_ARRAY_TASK_COUNT "$shards"
  [ "${SLURM_ARRAY_TASK_MAX:-}" = $((shards - 1)) ] ||
    fail "the array must run from 0 without gaps, like --array=0-7. To run only some shards, set SHARDS to the number of all."
fi
# Judged by the last task, so that an array that is too large fails as a whole.
last=${SLURM_ARRAY_TASK_MAX:-$index}
[ "$last" -lt "$shards" ] ||
  fail "the array reaches $last, but the shards of '$out' are 0 to $((shards - 1)). Another number of shards needs another OUT."

mkdir -p -- "$out" || fail "cannot create the folder '$out'."
if [ ! -f "$record" ]; then
  # Tasks start together, and a rename lets none of them read a half-written file.
  draft=$out/.count.${SLURM_JOB_ID:-$$}
  echo "$shards" >"$draft" && mv -f -- "$draft" "$record" || fail "cannot write '$record'."
fi
recorded=$(cat -- "$record")
[ "$recorded" = "$shards" ] ||
  fail "'$out' was started with $recorded shards, not $shards. Another number of shards needs another OUT."

exec "$program" run "$study" --shard "$index/$shards" --jobs "${SLURM_CPUS_PER_TASK:-1}" \
  --out "$out/shard-$index" "$@"
