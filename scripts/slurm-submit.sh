#!/usr/bin/env bash
# Submits a batch to Slurm as a job array with one task for each shard, and prints the job's number.
# A task that is requeued resumes. One that nears Slurm's time limit saves its work and requeues
# itself.
#
# usage: slurm-submit.sh SHARDS [SBATCH OPTION...] -- ARGUMENT OF kdtour batch...
#
#   slurm-submit.sh 20 --cpus-per-task=16 --time=4:00:00 -- instances --out-dir results
#
# KDTOUR            the command (default: build/kdtour of this checkout, or else the one on PATH)
# KDTOUR_REQUEUES   how often a task may requeue itself (default: 10)

set -euo pipefail

usage() {
    sed -n '2,/^$/s/^# \?//p' "$0"
}

# What Slurm runs, from its own copy of this file: run_task KDTOUR SHARDS REQUEUES ARGUMENT...
run_task() {
    local kdtour=$1 shards=$2 requeues=$3 out_of_time=false pid status=0
    shift 3
    # Where Slurm does not confine a task to its CPUs, it would take all the node's.
    local threads=(--threads "${SLURM_CPUS_ON_NODE:-1}") argument
    for argument in "$@"; do
        [[ $argument != --threads && $argument != --threads=* ]] || threads=()
    done
    "$kdtour" batch --shard "$SLURM_ARRAY_TASK_ID/$shards" "${threads[@]}" "$@" &
    pid=$!
    trap 'out_of_time=true; kill -TERM "$pid" 2>/dev/null || true' USR1
    trap 'kill -TERM "$pid" 2>/dev/null || true' TERM
    # A trap ends a wait early.
    while kill -0 "$pid" 2>/dev/null; do
        wait "$pid" || true
    done
    wait "$pid" || status=$?
    if $out_of_time && ((status == 143 && ${SLURM_RESTART_COUNT:-0} < requeues)); then
        scontrol requeue "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID"
    fi
    exit "$status"
}

case ${1:-} in
--task)
    shift
    run_task "$@"
    ;;
-h | --help)
    usage
    exit
    ;;
esac

shards=${1:-}
options=()
while (($# > 1)) && [[ $2 != -- ]]; do
    options+=("$2")
    shift
done
if [[ ! $shards =~ ^[1-9][0-9]*$ ]] || (($# < 3)); then
    usage >&2
    exit 2
fi
shift 2

built=$(dirname "$0")/../build/kdtour
[[ -x $built ]] || built=kdtour
if ! kdtour=$(command -v "${KDTOUR:-$built}"); then
    echo "slurm-submit.sh: cannot find ${KDTOUR:-kdtour}; build it, or set KDTOUR" >&2
    exit 1
fi

exec sbatch --parsable --job-name=kdtour --array="0-$((shards - 1))" --ntasks=1 --requeue \
    --signal=B:USR1@60 --open-mode=append --output=kdtour-%A-%a.log "${options[@]}" \
    "$0" --task "$(realpath "$kdtour")" "$shards" "${KDTOUR_REQUEUES:-10}" "$@"
