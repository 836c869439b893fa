"""Study files, patient files and life tables in; clean arrays and an audit out. Private."""
