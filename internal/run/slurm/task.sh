#!/bin/bash
# One task of an array, whose first task's number is the argument.
# SETTINGS
most_requeues=100

# What was granted, which under --exclusive is more than what was asked for.
cpus=${SLURM_CPUS_ON_NODE:-${SLURM_CPUS_PER_TASK:-1}}
arguments=("$job" "$((${1:-0} + SLURM_ARRAY_TASK_ID))" --workers "$cpus")
((${SLURM_RESTART_COUNT:-0} == 0)) || arguments+=(--requeued)

# The search saves a checkpoint on its first SIGTERM, and dies of a second.
# USR1, the warning that time is nearly up, comes to this script alone. TERM
# normally goes to the search as well, so it is passed on only after a pause.
# The traps use $!, since one may run before search is set.
warned=
trap 'warned=yes; trap "" USR1; kill -TERM $! 2>/dev/null' USR1
trap 'trap "" TERM USR1; for _ in {1..50}; do kill -0 $! 2>/dev/null && sleep 0.1; done; kill -TERM $! 2>/dev/null' TERM

"$program" slurm task "${arguments[@]}" &
search=$!
while kill -0 "$search" 2>/dev/null; do
	wait "$search" # which a trap interrupts
done
wait "$search"
status=$?

if [[ $warned ]] && ((status == 143)); then
	trap "" TERM # which Slurm sends as soon as it requeues
	if ((${SLURM_RESTART_COUNT:-0} < most_requeues)) && scontrol requeue "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID"; then
		echo "out of time: saved, and requeued"
	else
		echo "out of time: saved, but not requeued; run submit.sh again to go on"
	fi
fi
exit "$status"
