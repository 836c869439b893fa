"""The web service. It reads model files and never a patient record. Private."""
