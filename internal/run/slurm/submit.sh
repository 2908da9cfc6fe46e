#!/bin/bash
# Submits the tasks as job arrays, and then a job that merges and checks.
# Arguments are further options for sbatch. Submit again to go on with whatever
# is left open.
set -e
# SETTINGS

options+=("$@")
clusters=${SBATCH_CLUSTERS:-$SLURM_CLUSTERS}
for i in "${!options[@]}"; do
	case ${options[i]} in
	-M | --cluster | --clusters) clusters=${options[i + 1]} ;;
	--cluster=* | --clusters=*) clusters=${options[i]#*=} ;;
	-M*) clusters=${options[i]#-M} ;;
	esac
done

# An array's indices stay below MaxArraySize, so a large job is several arrays.
if ((array_size == 0)); then
	array_size=$tasks
	IFS=, read -ra names <<<"$clusters"
	for name in "${names[@]:-}"; do
		config=$(scontrol ${name:+"--clusters=$name"} show config) || {
			echo "the limit on arrays is not known: write the job again with --max-array-size" >&2
			exit 2
		}
		for limit in MaxArraySize max_array_tasks; do
			[[ $config =~ $limit\ *=\ *([0-9]+) ]] && ((BASH_REMATCH[1] < array_size)) && array_size=${BASH_REMATCH[1]}
		done
	done
	if ((array_size == 0)); then
		echo "this cluster allows no job arrays" >&2
		exit 2
	fi
fi

# Slurm fills in %j and the like, but not in a path with a backslash, whose jobs must share a log.
if [[ $job == *\\* ]]; then
	logs=${job//\\/\\\\}/logs task_log=all merge_log=merge-all
else
	logs=${job//%/%%}/logs task_log=%A_%a merge_log=merge-%j
fi

common=(--parsable --nodes=1 --ntasks=1 --requeue --open-mode=append)
arrays= cluster=
trap '[[ -z $arrays ]] || echo "not everything was submitted; to withdraw the rest: scancel${cluster:+ $cluster}${arrays//:/ }" >&2' ERR
for ((first = 0; first < tasks; first += array_size)); do
	count=$((tasks - first < array_size ? tasks - first : array_size))
	id=$(sbatch "${common[@]}" --job-name=scacsearch --cpus-per-task="$cpus" --signal=B:USR1@30 \
		--output="$logs/$task_log.log" "${options[@]}" ${cluster:+"$cluster"} --array="0-$((count - 1))" "$job/task.sh" "$first")
	arrays+=:${id%%;*}
	# A job can wait only for those of its own cluster, so the rest follow the first.
	[[ $clusters && $id == *\;* ]] && cluster=--clusters=${id#*;}
	echo "job ${id%%;*}: tasks $first to $((first + count - 1))"
done

# afterany: what the tasks have proved is worth storing even if some of them failed.
id=$(sbatch "${common[@]}" --job-name=scacsearch-merge --output="$logs/$merge_log.log" \
	"${options[@]}" ${cluster:+"$cluster"} --cpus-per-task=1 "${merge_options[@]}" --dependency="afterany$arrays" "$job/merge.sh")
echo "job ${id%%;*}: merge and check"
