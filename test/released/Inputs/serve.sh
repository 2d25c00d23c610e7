#!/bin/sh
# usage: serve.sh PATH [BODY]
# Asks a server of beam.qomn one question, and prints the status and the reply as JSON.
rm -f log && mkfifo log
toolc serve beam.qomn --port 0 2>log &
read -r line <log
curl -s -o reply -w '[%{http_code}, ' "${line#*on }$1" ${2:+-d "$2"}
kill $! && wait
cat reply && echo ']'
