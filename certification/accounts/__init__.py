"""Users, applicant organisations and the certification body."""
