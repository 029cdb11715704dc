title: Sample defaults
kind: program
