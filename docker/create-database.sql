-- The Postgres image gives this to psql once, at its first start. Pointerlab needs only to own
-- its database, so it is no superuser, which could read files and run programs in the container.
\set password `printenv POINTERLAB_DATABASE_PASSWORD`
CREATE ROLE pointerlab LOGIN PASSWORD :'password';
CREATE DATABASE pointerlab OWNER pointerlab;
