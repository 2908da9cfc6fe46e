.PHONY: slurm-test

slurm-test: build ## Run a job on a private one-node Slurm (as root; see docs/guides/cluster.md)
	bash mk/slurm-test.sh ./scacsearch
