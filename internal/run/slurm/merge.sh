#!/bin/bash
# Joins the split lengths, checks the results, and prints the table.
# SETTINGS
exec "$program" slurm merge "$job"
