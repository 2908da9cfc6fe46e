#!/bin/bash
# Runs a range and a split length on a real one-node Slurm, once with certificates
# discarded and tasks requeued midway, and once with them kept and the node to
# itself. Each result is compared with a local run's. The cluster lives in network
# and process namespaces of its own, so it meets no other Slurm and leaves no daemon.
#
# Usage, as root: slurm-test.sh PROGRAM. RANGE and SPLIT choose the lengths, and
# KEEP=1 keeps the files.
set -euo pipefail
range=${RANGE:-3-160}

fail() {
	echo "slurm-test: $*" >&2
	exit 1
}

# await DESCRIPTION COMMAND... waits until the command succeeds.
await() {
	local deadline=$((SECONDS + ${PATIENCE:-900}))
	until "${@:2}"; do
		((SECONDS < deadline)) || fail "gave up waiting for $1"
		sleep 0.2
	done
}

start_cluster() {
	# Slurm resolves no name unless some interface other than lo has an address.
	ip link set lo up
	ip link add slurm0 type veth peer name slurm1
	ip address add 192.0.2.1/24 dev slurm0
	ip link set slurm0 up
	ip link set slurm1 up

	local host
	host=$(uname -n | cut -d. -f1)
	mkdir "$work"/{state,spool}
	export SLURM_CONF=$work/slurm.conf
	cat >"$SLURM_CONF" <<-END
		ClusterName=test
		SlurmctldHost=$host(127.0.0.1)
		SlurmUser=root
		AuthInfo=socket=$work/munge.socket,cred_expire=10
		CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
		ProctrackType=proctrack/linuxproc
		TaskPlugin=task/none
		MpiDefault=none
		SlurmdParameters=config_overrides
		SelectType=select/cons_tres
		SelectTypeParameters=CR_CPU
		SchedulerParameters=batch_sched_delay=0,sched_interval=1
		MaxArraySize=3
		StateSaveLocation=$work/state
		SlurmdSpoolDir=$work/spool
		SlurmctldPidFile=$work/slurmctld.pid
		SlurmdPidFile=$work/slurmd.pid
		SlurmctldLogFile=$work/slurmctld.log
		SlurmdLogFile=$work/slurmd.log
		NodeName=$host NodeAddr=127.0.0.1 CPUs=2
		PartitionName=test Nodes=ALL Default=YES State=UP
	END
	(umask 077 && head -c 128 /dev/urandom >"$work/munge.key")
	munged -F -f --key-file="$work/munge.key" --socket="$work/munge.socket" \
		--pid-file="$work/munge.pid" --seed-file="$work/munge.seed" &>"$work/munged.log" &
	PATIENCE=30 await munged test -S "$work/munge.socket"
	slurmctld -D &>/dev/null &
	slurmd -D &>/dev/null &
	PATIENCE=60 await "the node" node_is_idle
}

node_is_idle() { [[ $(sinfo --noheader --format=%t 2>/dev/null) == idle ]]; }
queue_is_empty() { [[ -z $(squeue --noheader) ]]; }
was_requeued() { [[ $(scontrol show job "$1") == *Restarts=1* ]]; }
both_search() { (($(find "$dir/checkpoints" -path '*/claims/[0-9]*' -name '*@*' 2>/dev/null | wc -l) >= 2)); }
values() { grep -oE '"(length|lower|upper|status)": ?"?[a-z0-9]+' | awk -F: '/length/ { n = 0 } n++ < 4'; }

# The split length must keep its tasks busy for long enough to be interrupted.
choose_split() {
	split=${SPLIT:-421}
	while [[ -z ${SPLIT:-} ]] && "$program" solve "$split" --workers 1 --time-limit 6s --quiet >/dev/null; do
		split=$((split + 10))
	done
}

run_interrupted_job() {
	dir="$work/it's a \"table\" \$HOME 100%j"
	"$program" slurm "$range,$split" --dir "$dir" --tasks 3 --split "$split" --split-tasks 2 --certificates discard \
		--sbatch=--time=30 --sbatch="--comment=the user's own option" | sh | tee "$work/submitted"
	(($(grep -c tasks "$work/submitted") == 2)) || fail "5 tasks should make 2 arrays of at most 3"
	local array
	array=$(sed -n '1s/^job \([0-9]*\).*/\1/p' "$work/submitted")
	[[ $(scontrol show job "${array}_0") == *"Comment=the user's own option"* ]] || fail "the sbatch option was lost"

	await "two tasks to search the split length" both_search
	sleep 0.5
	scontrol requeue "${array}_0"                # as an administrator or a preemption would
	scancel --batch --signal=USR1 "${array}_1" # as Slurm does when time is nearly up
	for task in 0 1; do
		PATIENCE=60 await "task $task to be requeued" was_requeued "${array}_$task"
	done
	await "the queue to empty" queue_is_empty
	grep -h "saved, and requeued" "$dir/slurm/1/logs/${array}_1.log" || fail "task 1 did not requeue itself"
	compare "$range,$split" 0
}

run_exclusive_job() {
	dir="$work/back\\slash 100%j"
	"$program" slurm 150-160 --dir "$dir" --tasks 1 --split 157 --split-tasks 1 --sbatch=--exclusive | sh
	await "the queue to empty" queue_is_empty
	grep -rq -e '--workers 2' "$dir" --include='*.json' || fail "a task did not use the CPUs that it was granted"
	compare 150-160 11
}

# compare LENGTHS KEPT tests a job that has ended, and should have kept so many certificates.
compare() {
	[[ $(scontrol show job | grep -o 'JobState=[A-Z_]*' | sort -u) == JobState=COMPLETED ]] || fail "a job did not complete"
	tail -n 2 "$dir"/slurm/1/logs/merge-*.log
	"$program" table "$1" --quiet --format json | values >"$work/local"
	"$program" report --dir "$dir" --format json | values >"$work/cluster"
	[[ -s $work/local ]] && diff "$work/local" "$work/cluster" || fail "the values differ from the local run's"
	grep -q "$(grep -c length "$work/local") certified" "$dir"/slurm/1/logs/merge-*.log || fail "a length is not certified"
	(($(find "$dir"/{certificates,checkpoints} -type f | wc -l) == $2)) || fail "there should be $2 certificates, and no checkpoint"
	(($2 == 0)) || "$program" check "$dir" | tail -n 1
}

if [[ ${1:-} == --inside ]]; then
	program=$2 work=$3
	choose_split
	start_cluster
	run_interrupted_job
	run_exclusive_job
	echo "slurm-test: passed"
	exit
fi

[[ -x ${1:-} ]] || fail "usage: $0 PROGRAM"
((EUID == 0)) || fail "the Slurm daemons need root"
for tool in slurmctld slurmd sbatch munged ip unshare; do
	command -v $tool >/dev/null || fail "$tool is missing: apt-get install slurmctld slurmd slurm-client munge iproute2"
done
work=$(mktemp -d)
unshare --net --pid --fork --kill-child --mount-proc bash "$0" --inside "$(realpath "$1")" "$work" || fail "the logs are in $work"
[[ ${KEEP:-} ]] && echo "the files are in $work" || rm -r "$work"
