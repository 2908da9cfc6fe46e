#!/bin/bash
# Submits the tasks as job arrays, and then a job that merges and checks.
# Arguments are further options for sbatch. Submit again to go on with whatever
# is left open.
set -e
# SETTINGS

# An array's indices stay below MaxArraySize, so a large job is several arrays.
if ((array_size == 0)); then
	config=$(scontrol show config)
	array_size=1001
	[[ $config =~ MaxArraySize\ *=\ *([0-9]+) ]] && array_size=${BASH_REMATCH[1]}
	[[ $config =~ max_array_tasks=([0-9]+) ]] && ((BASH_REMATCH[1] < array_size)) && array_size=${BASH_REMATCH[1]}
	if ((array_size == 0)); then
		echo "this cluster allows no job arrays" >&2
		exit 2
	fi
fi

common=(--parsable --nodes=1 --ntasks=1 --requeue --open-mode=append)
arrays=
trap '[[ -z $arrays ]] || echo "not everything was submitted; to withdraw the rest: scancel${arrays//:/ }" >&2' ERR
for ((first = 0; first < tasks; first += array_size)); do
	count=$((tasks - first < array_size ? tasks - first : array_size))
	id=$(sbatch "${common[@]}" --job-name=scacsearch --cpus-per-task="$cpus" --signal=B:USR1@30 \
		--output="$logs/%A_%a.log" "${options[@]}" "$@" --array="0-$((count - 1))" "$job/task.sh" "$first")
	arrays+=:${id%%;*}
	echo "job ${id%%;*}: tasks $first to $((first + count - 1))"
done

# afterany: what the tasks have proved is worth storing even if some of them failed.
id=$(sbatch "${common[@]}" --job-name=scacsearch-merge --output="$logs/merge-%j.log" \
	"${options[@]}" "$@" --cpus-per-task=1 "${merge_options[@]}" --dependency="afterany$arrays" "$job/merge.sh")
echo "job ${id%%;*}: merge and check"
